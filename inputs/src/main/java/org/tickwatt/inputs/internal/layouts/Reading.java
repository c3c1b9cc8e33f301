package org.tickwatt.inputs.internal.layouts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tickwatt.inputs.internal.grid.Clashes;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.DateOrderFinder;
import org.tickwatt.inputs.internal.time.Times;
import org.tickwatt.settings.InputException;

/**
 * A series as it was read from its files, and what the user should hear of that.
 *
 * @param notes how each table was read
 */
public record Reading(String name, Samples.Result values, List<String> notes, List<String> warnings) {
    public static Reading of(List<Path> files, SeriesOptions options) {
        Supplier<List<String>> wanted =
                () -> options.column().map(List::of).orElseGet(() -> Operators.columns(options.quantity()));
        List<Sheet> sheets = files.stream()
                .flatMap(file -> Sheets.all(file, options.file(), wanted).stream())
                .toList();
        List<Layout> layouts = layouts(sheets, options);
        requireAlike(layouts, Layout::timing);
        boolean dated = layouts.get(0).timing() == Times.Timing.DATED;
        List<String> warnings = new ArrayList<>();
        DateOrder order = dated ? dateOrder(layouts, options, warnings::add) : DateOrder.USUAL;
        if (dated && layouts.size() > 1) {
            Map<Layout, Long> days = new HashMap<>();
            layouts.forEach(layout -> days.put(layout, firstDay(layout, order)));
            layouts.sort(Comparator.comparing(days::get));
        } else if (!dated) {
            refuseSheets(sheets);
        }
        layouts.forEach(layout -> layout.settle(order, warnings::add));
        requireAlike(layouts, Layout::ending);

        String name =
                layouts.get(0).sheet().name() + (layouts.size() > 1 ? " (with " + (layouts.size() - 1) + " more)" : "");
        Clashes clashes = new Clashes(new Advice(layouts, sheets));
        Samples samples = new Samples(name, dated, layouts.get(0).ending(), options, clashes, warnings::add);
        List<String> notes = new ArrayList<>();
        for (Layout layout : layouts) {
            layout.read(order, samples);
            notes.add(layout.sheet().name() + ": " + layout.sheet().format() + "; " + layout.describe());
        }
        Samples.Result values = samples.finish();
        notes.addAll(values.notes());
        return new Reading(
                name, values, List.copyOf(notes), warnings.stream().distinct().toList());
    }

    /** In the order given. Lists with one header are judged together, so that a day's file is read as its month is. */
    private static List<Layout> layouts(List<Sheet> sheets, SeriesOptions options) {
        Map<Sheet, Layout> layouts = new HashMap<>();
        Map<Sheet, Shape> shapes = new HashMap<>();
        Map<List<String>, List<Sheet>> groups = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (MatrixLayout.fits(sheet) && !(options.quantity().hourly() && DaysAcross.fits(sheet))) {
                layouts.put(sheet, new MatrixLayout(sheet, options));
            } else {
                Shape shape = Shape.of(sheet, options);
                shapes.put(sheet, shape);
                groups.computeIfAbsent(likeness(shape), key -> new ArrayList<>())
                        .add(sheet);
            }
        }
        for (List<Sheet> group : groups.values()) {
            List<Shape> members = group.stream()
                    .map(sheet -> Objects.requireNonNull(shapes.get(sheet)))
                    .toList();
            Shape first = members.get(0);
            ListColumns columns =
                    new ListColumns(members.stream().map(Shape::sheet).toList(), first.options(), first.valueColumn());
            for (int i = 0; i < group.size(); i++) {
                layouts.put(
                        group.get(i),
                        new ListLayout(columns.tables().get(i), columns, first.options(), first.description()));
            }
        }
        return new ArrayList<>(sheets.stream().map(layouts::get).toList());
    }

    /** Equal for lists that are judged together: the header, the columns that hold stamps, and the step. */
    private static List<String> likeness(Shape shape) {
        Sheet sheet = shape.sheet();
        return Shape.padded(
                sheet.header(),
                sheet.width(),
                sheet.columns()
                        .filter(i -> sheet.kind(i) == Kind.STAMP)
                        .boxed()
                        .toList()
                        .toString(),
                String.valueOf(shape.options().stepMillis()));
    }

    private static void requireAlike(List<Layout> layouts, Function<Layout, Object> feature) {
        Layout first = layouts.get(0);
        for (Layout other : layouts) {
            if (!feature.apply(other).equals(feature.apply(first))) {
                throw new InputException(first.sheet().name() + " and "
                        + other.sheet().name() + " give their times in different ways, so they cannot be joined.");
            }
        }
    }

    /** Without dates, nothing shows that the sheets of a workbook follow each other. */
    private static void refuseSheets(List<Sheet> sheets) {
        for (Sheet sheet : sheets) {
            List<Sheet> fellows = sheet.part().sheet().isEmpty() ? List.of() : Sheets.fellows(sheet, sheets);
            if (fellows.stream().map(Sheet::name).distinct().count() > 1) {
                throw Sheets.severalSheets(fellows);
            }
        }
    }

    private static DateOrder dateOrder(List<Layout> layouts, SeriesOptions options, Consumer<String> warnings) {
        DateOrderFinder finder = new DateOrderFinder(options);
        for (Layout layout : layouts) {
            layout.dates((day, line) -> finder.see(day, () -> layout.sheet().name() + ":" + line));
        }
        return finder.order(
                options.operatorOf(layouts.get(0).sheet()), layouts.get(0).dividesDays(), warnings);
    }

    private static long firstDay(Layout layout, DateOrder order) {
        List<Long> found = new ArrayList<>();
        layout.dates((day, line) -> {
            day.date(order).ifPresent(date -> found.add(date.toEpochDay()));
            return false;
        });
        return found.isEmpty() ? 0 : found.get(0);
    }

    private record Advice(List<Layout> layouts, List<Sheet> sheets) implements Clashes.Advice {
        @Override
        public Optional<String> choice(int table) {
            return layouts.get(table).choice();
        }

        @Override
        public String cure(int table, int otherTable) {
            Sheet sheet = layouts.get(table).sheet();
            if (table == otherTable) {
                return "give each row its own time, as 2016-01-31 13:15; or, if the rows are one series in order with"
                        + " none missing, set time-column = none and step to the time between them";
            }
            return sheet.part().sheet().isPresent()
                            && sheet.part()
                                    .file()
                                    .equals(layouts.get(otherTable)
                                            .sheet()
                                            .part()
                                            .file())
                    ? Sheets.chooseSheet(Sheets.fellows(sheet, sheets))
                    : "let path, or entry in an archive, name the files of one series only";
        }
    }
}
