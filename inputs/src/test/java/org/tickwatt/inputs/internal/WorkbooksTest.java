package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks in forms that the standard allows and Excel seldom writes. */
class WorkbooksTest {
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final Instant START = Instant.parse("2024-06-17T00:00:00Z");

    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    /** With no styles, no shared strings and no references in its rows and cells. */
    private static byte[] bare(String relations, String... rows) throws IOException {
        return DataFiles.zip(Map.of(
                "xl/workbook.xml",
                DataFiles.bytes("<x:workbook xmlns:x='urn:x' xmlns:r='" + relations + "'>"
                        + "<x:sheets><x:sheet name='A' sheetId='1' r:id='one'/></x:sheets></x:workbook>"),
                "xl/_rels/workbook.xml.rels",
                DataFiles.bytes("<Relationships><Relationship Id='one' Type='" + relations
                        + "/worksheet' Target='/xl/worksheets/A.xml'/></Relationships>"),
                "xl/worksheets/A.xml",
                DataFiles.bytes("<worksheet><sheetData><row>" + String.join("</row><row>", rows)
                        + "</row></sheetData></worksheet>")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | <c t='d'><v>2024-06-17</v></c>                      | <c t='d'><v>2024-06-17T00:59:59.99999999</v></c>
            false | <c t='d'><v>2024-06-17T00:00:00Z</v></c>            | <c t='d'><v>2024-06-17T01:00:00Z</v></c>
            false | <c t='str'><f>A1</f><v>2024-06-17 00:00</v></c>     | <c t='inlineStr'><is><t>2024-06-17 01:00</t></is></c>
            false | <c><v>45460</v></c>                                 | <c><v>45460.041666666664</v></c>
            """)
    void strictOrBare(boolean strict, String first, String second) throws IOException {
        String header =
                "<c t='inlineStr'><is><r><t>Time </t></r><r><t>UTC</t></r><rPh><t>x</t></rPh></is></c><c t='str'><v>p</v></c>";
        byte[] workbook = bare(
                strict ? STRICT : TRANSITIONAL, header, first + "<c><v>100.0</v></c>", second + "<c><v>1.01E2</v></c>");
        DataFiles.assertCounts(files.put("data.csv", workbook).read(Quantity.ENERGY_PRICE, ""), START, 2);
        DataFiles.assertCounts(
                files.put("data.csv", DataFiles.gzip(workbook)).read(Quantity.ENERGY_PRICE, ""), START, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hh:mm:ss.000", "hh:mm:ss", "yyyy-mm-dd hh:mm"})
    void timesFinerThanASecondAreKeptWhateverTheFormatShows(String format) throws IOException {
        files.put("data.csv", DataFiles.xlsx(book -> {
            Worksheet sheet = book.newWorksheet("A");
            for (int i = 0; i < 8; i++) {
                sheet.value(i, 0, i * 0.5 / 86_400);
                sheet.style(i, 0).format(format).set();
                sheet.value(i, 1, i / 10.0);
            }
        }));
        assertThat(DataFiles.values(files.read(Quantity.SIGNAL, "")))
                .containsExactly(new double[] {0.15, 0.55}, within(1e-12));
    }

    @Test
    void sheetsWithOneHeaderAreJoinedInTimeOrderAndTheDriftOfTheirTimesIsRoundedOff() throws IOException {
        files.put("data.csv", DataFiles.xlsx(book -> {
            book.newWorksheet("Notes").value(0, 0, "Made up");
            for (int first : new int[] {2, 0}) {
                Worksheet sheet = book.newWorksheet("From " + first);
                sheet.value(0, 0, "UTC");
                sheet.value(0, 1, "p");
                for (int hour = first; hour < first + 2; hour++) {
                    sheet.value(hour - first + 1, 0, 45_460 + (3600 - 0.005) * hour / 86_400);
                    sheet.style(hour - first + 1, 0).format("yyyy-mm-dd hh:mm").set();
                    sheet.value(hour - first + 1, 1, 100 + hour);
                }
            }
        }));
        DataFiles.assertCounts(files.read(Quantity.ENERGY_PRICE, ""), START, 4);
    }
}
