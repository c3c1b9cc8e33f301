package org.tickwatt.cells.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.testing.Needs;

/** Cells and profiles for tests. */
public final class Lab {
    public static final Chemistry M50 = new Chemistry(BpxFile.builtIn().parameters());

    /** Its diffusivities vary several times over within a few minutes' swing. */
    public static final Chemistry UNEVEN = variant(
            "3.3e-14",
            "\"2e-13 * exp(-6 * x) + 5e-15\"",
            "4e-15",
            "{\"x\": [0.3, 0.55, 0.8], \"y\": [3e-14, 4e-15, 2e-14]}");

    private static final Map<String, Chemistry> SHARED = new ConcurrentHashMap<>();

    private Lab() {}

    public static Chemistry shared(String name) {
        Path file = Needs.shared("data/cells/" + name);
        return SHARED.computeIfAbsent(
                name, key -> new Chemistry(BpxFile.read(file).orElseThrow().parameters()));
    }

    /** The built-in cell's file. */
    public static String text() {
        try (InputStream in = BpxFile.class.getResourceAsStream("lg-m50.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** That file with each text replaced by the one after it. */
    public static String edited(String... pairs) {
        String text = text();
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(text).contains(pairs[i]);
            text = text.replace(pairs[i], pairs[i + 1]);
        }
        return text;
    }

    public static Chemistry variant(String... pairs) {
        return new Chemistry(BpxFile.parse(edited(pairs), "cell.json").parameters());
    }

    public static Heat cooled(double ambientC, double transferWM2k) {
        return new Heat(ambientC, OptionalDouble.of(transferWM2k), Heat.HOTTEST_C);
    }

    /** Of 1 MWh, with voltage limits, and without ageing. */
    public static BpxModel battery(Chemistry cell, Fidelity fidelity, Heat heat) {
        return new BpxModel(cell.assembly(fidelity), 1, heat, true, Optional.empty());
    }

    /** Like a regulation signal, within -1 and 1. */
    public static double wave(double seconds) {
        return 0.6 * Math.sin(seconds / 70) + 0.4 * Math.sin(seconds / 13 + 1);
    }

    public static double volts(Storage storage) {
        return storage.volts().orElseThrow();
    }

    public static double celsius(Storage storage) {
        return storage.condition().celsius().orElseThrow();
    }
}
