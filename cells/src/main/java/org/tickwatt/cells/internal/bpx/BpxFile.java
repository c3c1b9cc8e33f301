package org.tickwatt.cells.internal.bpx;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Text;
import org.tickwatt.settings.InputException;

/** A cell in the Battery Parameter eXchange format, versions 0.1 to 1.1, and what its user should be told. */
public record BpxFile(Parameters parameters, List<String> warnings) {
    /** The name of the cell that comes with Tickwatt. */
    public static final String BUILT_IN = "lg-m50";

    private static final int MAX_BYTES = 32 << 20;
    private static final Pattern MARK = Pattern.compile("[\"'](Parameteri[sz]ation|BPX)[\"']\\s*+:");
    /** Python writes NaN, which is better refused by the name of its field. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Empty if the content is not meant as BPX, whatever the file is called. */
    public static Optional<BpxFile> read(Path file) {
        List<String> warnings = new ArrayList<>();
        String text = Text.readAll(file, MAX_BYTES, warnings::add);
        return MARK.matcher(text).find() ? Optional.of(parse(text, Places.name(file), warnings)) : Optional.empty();
    }

    public static BpxFile builtIn() {
        return parse(Text.resource(BpxFile.class, BUILT_IN + ".json"), BUILT_IN);
    }

    public static BpxFile parse(String text, String source) {
        return parse(text, source, new ArrayList<>());
    }

    private static BpxFile parse(String text, String source, List<String> warnings) {
        Section top = top(text, source, "a BPX file");
        Parameters parameters = BpxReader.read(source, top, warnings::add);
        top.checkUnknown(warnings::add);
        return new BpxFile(parameters, List.copyOf(warnings));
    }

    /** The outermost object of a JSON text, which an error calls by its kind. */
    public static Section top(String text, String source, String kind) {
        try {
            return new Section(source, "", JSON.readTree(text));
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s)( \\(start marker| \\(bound as|, from `| \\(for |: enable `| \\(not recog).*", "")
                    .replaceAll("\\p{Cc}", "?");
            throw new InputException(source + line + ": " + kind + " must be valid JSON. " + cause + ".", e);
        }
    }
}
