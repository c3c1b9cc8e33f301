package org.tickwatt.inputs.internal.tables;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.settings.InputException;

/**
 * The parts of an xlsx file that its sheets share. Elements are known by their local names, so both the transitional and
 * the strict form are read; the spreadsheet libraries refuse the strict one, ISO dates and missing optional parts.
 */
final class Workbook {
    static final String MAIN_PART = "xl/workbook.xml";
    private static final XMLInputFactory XML = factory();

    /** Opens a file of the archive. */
    @FunctionalInterface
    interface Entries {
        Optional<InputStream> open(String entry) throws IOException;
    }

    record Tab(String name, String entry, boolean visible) {}

    /**
     * What the cells of all sheets refer to by number.
     *
     * @param datedStyles the styles that show a date or a time
     * @param fineStyles those that show fractions of a second
     */
    record Shared(List<String> strings, BitSet datedStyles, BitSet fineStyles) {}

    @FunctionalInterface
    private interface Visitor {
        void element(XMLStreamReader xml) throws XMLStreamException;
    }

    private final Entries entries;
    private final List<Tab> tabs = new ArrayList<>();
    private String stringsEntry = "xl/sharedStrings.xml";
    private String stylesEntry = "xl/styles.xml";
    private LocalDate epoch = Stamp.EXCEL_EPOCH;
    /** Years of workbooks are open at once, and need not all keep their strings. */
    private SoftReference<Shared> shared = new SoftReference<>(null);

    Workbook(Entries entries) throws IOException {
        this.entries = entries;
        Map<String, String> sheetEntries = new HashMap<>();
        visit("xl/_rels/workbook.xml.rels", xml -> {
            String type = attribute(xml, "Type");
            if (type.endsWith("/worksheet")) {
                sheetEntries.put(attribute(xml, "Id"), target(xml));
            }
            stringsEntry = type.endsWith("/sharedStrings") ? target(xml) : stringsEntry;
            stylesEntry = type.endsWith("/styles") ? target(xml) : stylesEntry;
        });
        visit(MAIN_PART, xml -> {
            String entry = xml.getLocalName().equals("sheet") ? sheetEntries.get(attribute(xml, "id")) : null;
            if (entry != null) {
                tabs.add(new Tab(
                        attribute(xml, "name"), entry, attribute(xml, "state").matches("|visible")));
            }
            epoch = attribute(xml, "date1904").matches("1|true") ? LocalDate.of(1904, 1, 1) : epoch;
        });
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    private static String target(XMLStreamReader xml) {
        return URI.create("/xl/")
                .resolve(attribute(xml, "Target").replace(" ", "%20"))
                .getPath()
                .substring(1);
    }

    List<Tab> tabs() {
        return tabs;
    }

    LocalDate epoch() {
        return epoch;
    }

    InputStream open(Tab tab) throws IOException {
        return entries.open(tab.entry()).orElseThrow(() -> new IOException("sheet " + tab.name() + " is missing"));
    }

    Shared shared() throws IOException {
        Shared known = shared.get();
        if (known == null) {
            known = new Shared(new ArrayList<>(), new BitSet(), new BitSet());
            List<String> strings = known.strings();
            visit(stringsEntry, xml -> {
                if (xml.getLocalName().equals("si")) {
                    strings.add(Rows.trim(richText(xml)));
                }
            });
            readStyles(known);
            shared = new SoftReference<>(known);
        }
        return known;
    }

    private void readStyles(Shared into) throws IOException {
        Map<String, String> codes = new HashMap<>();
        List<String> formats = new ArrayList<>();
        visit(stylesEntry, xml -> {
            if (xml.getLocalName().equals("numFmt")) {
                codes.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            } else if (xml.getLocalName().equals("cellXfs")) {
                while (xml.next() != XMLStreamReader.END_ELEMENT
                        || !xml.getLocalName().equals("cellXfs")) {
                    if (xml.isStartElement() && xml.getLocalName().equals("xf")) {
                        formats.add(attribute(xml, "numFmtId"));
                    }
                }
            }
        });
        for (int style = 0; style < formats.size(); style++) {
            String id = formats.get(style);
            // Literals, colours, and the character after an escape, a padding or a fill say nothing of the type.
            String code = codes.getOrDefault(id, "")
                    .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
                    .toLowerCase(Locale.ROOT);
            into.datedStyles()
                    .set(style, id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]") || code.matches(".*[ydhms].*"));
            into.fineStyles().set(style, id.equals("47") || code.matches(".*s[.,]0.*"));
        }
    }

    /** An optional part that is missing has no elements. */
    private void visit(String entry, Visitor visitor) throws IOException {
        try (InputStream in = entries.open(entry).orElse(null)) {
            if (in != null) {
                XMLStreamReader xml = parse(in);
                while (xml.hasNext()) {
                    if (xml.next() == XMLStreamReader.START_ELEMENT) {
                        visitor.element(xml);
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static XMLStreamReader parse(InputStream in) throws XMLStreamException {
        return XML.createXMLStreamReader(in);
    }

    /** Empty if there is none of this local name. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** The text within the current element, without its phonetic hints. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        String outer = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals(outer)) {
            if (xml.hasName() && xml.getLocalName().equals("rPh")) {
                phonetic = xml.isStartElement();
            } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
            if (text.length() > Limits.LINE_CHARS) {
                throw new XMLStreamException("a cell is longer than the limit of 1 MB");
            }
        }
        return text.toString();
    }

    /** Shared strings, and each cell's text, are held in memory: look at their sizes first. */
    static long checkEntry(String entry, InputStream in, long budgetBytes, String name) throws IOException {
        long limit = entry.contains("worksheets/") ? budgetBytes : Math.min(budgetBytes, Limits.WORKBOOK_STRING_BYTES);
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        int run = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            int tag = count - 1;
            while (tag >= 0 && buffer[tag] != '<') {
                tag--;
            }
            run = tag < 0 ? run + count : count - 1 - tag;
            size += count;
            if (size > limit) {
                throw Limits.tooLargeUnpacked(name + " (" + Places.shorten(entry) + ")", limit);
            }
            if (run > Limits.LINE_CHARS && entry.endsWith(".xml")) {
                throw new InputException(name + " has a cell longer than the limit of 1 MB.");
            }
        }
        return size;
    }
}
