package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.physics.Lab;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Fixtures;
import org.tickwatt.testing.Needs;

/** Lab profiles: how they are read, and how far the models are from real cells. */
class MeasuredTest {
    @TempDir
    Path folder;

    private Profile profile(Path file) {
        return Fixtures.read(folder, "path = \"" + file.toString().replace('\\', '/') + "\"", Profile::read);
    }

    private Profile profile(String text) throws IOException {
        return profile(Files.writeString(folder.resolve("lab.csv"), text.replace("\\n", "\n")));
    }

    /** By default the NMC cell's two short tests; -Dall.measurements=true adds the rest. */
    @Test
    void theErrorsAgainstMeasurementAreTheReferences() {
        Map<String, Profile> profiles = new HashMap<>();
        for (Csv.Row row : Csv.read(Needs.shared("reference/cell-measured.csv"))) {
            if (!Boolean.getBoolean("all.measurements")
                    && !row.text("measurement").matches("NMC.*(1C|Cycle).csv")) {
                continue;
            }
            Laboratory laboratory = new Laboratory(
                    Needs.shared("data/cells/" + row.text("cell")).toString(),
                    Optional.of(Fidelity.valueOf(row.text("model").toUpperCase(Locale.ROOT))),
                    row.text("h_w_m2k").isEmpty() ? Heat.OFF : Lab.cooled(25, row.number("h_w_m2k")));
            DoubleStream.Builder errors = DoubleStream.builder();
            laboratory.run(
                    profiles.computeIfAbsent(
                            row.text("measurement"), name -> profile(Needs.shared("data/cells/" + name))),
                    1,
                    point -> errors.add(1000 * (point.volts() - point.measuredVolts())));
            double rmsMv = Math.sqrt(
                    errors.build().skip(1).map(mv -> mv * mv).average().orElseThrow());
            assertThat(rmsMv).as("%s", row).isCloseTo(row.number("rms_mv"), within(0.5));
        }
        assertThat(profiles).isNotEmpty();
    }

    @Test
    void aUnitThatIsAssumedIsSaid() throws IOException {
        assertThat(profile("Time [s],Current\n0,0\n1,1").reading())
                .contains("from \"Time [s]\", current from \"Current\" (taken as amperes)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time [s],I[A],U[V]\\n0,0,4\\n60,-1.5,3.9 | CURRENT | 3.9
            seconds,amperes,volts\\n0,0,4\\n60,-1.5,3.9 | CURRENT | 3.9
            Total Time,Current(mA),Voltage(V)\\n00:00:00,0,4\\n0:01:00.000,-1500,3.9 | CURRENT | 3.9
            Time(h:min:s.ms),Current(A)\\n0:00:00.000,0\\n0:01:00.000,-1.5 | CURRENT | NaN
            time_s,watts\\n0,0\\n60,-1.5 | POWER | NaN
            t,P [W],V\\n0,0,4\\n60,-1.5,3.9 | POWER | 3.9
            Voltage (mV);Current (mA);Test time (min)\\n4000;0;0\\n3900,0;-1500,0;1 | CURRENT | 3.9
            time/s,Ewe/V,I/mA,T [degC],Power [W],Capacity [A.h]\\n0,4,0,25,0,0\\n60,3.9,-1500,25,-5,1 | CURRENT | 3.9
            Time [s],Current [A],Voltage [V]\\n0,0,4\\n60,-1.5, | CURRENT | NaN
            Time,Current,Voltage\\n[min],[mA],[mV]\\n0,0,4000\\n1,-1500,3900 | CURRENT | 3.9
            Time,Current,Voltage\\nmin,mA,mV\\n0,0,4000\\n1,-1500,3900 | CURRENT | 3.9
            Time,Current,Voltage,Step\\nmin,mA,V,\\n0,0,4,1\\n1,-1500,3.9,1 | CURRENT | 3.9
            Time,Power\\ns,kW\\n0,0\\n60,-0.0015 | POWER | NaN
            Time [s],Current [mA]\\n(s),(mA)\\n0,0\\n60,-1500 | CURRENT | NaN
            Time [s],Current [mA]\\nfloat,float\\n0,0\\n60,-1500 | CURRENT | NaN
            """)
    void columnsAreKnownByTheirHeaders(String text, Drive drive, double volts) throws IOException {
        Profile profile = profile(text);
        assertThat(profile.drive()).isEqualTo(drive);
        assertThat(profile.rows().get(1)).isEqualTo(new Profile.Row(60, -1.5, volts));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0\\n60,-1.5 | has no column of seconds
            seconds,volts\\n0,4\\n60,4 | has no column of amperes or watts
            seconds,amps\\n0,0 | two rows or more
            seconds,amps\\n0,0\\n5,1\\n4,1 | lab.csv:4: the time goes back
            seconds,amps\\n0,0\\n1e12,1 | 366 days
            seconds,amps,volts\\n0,0,4000\\n1,1,4000 | for millivolts
            seconds,Current [C]\\n0,0\\n1,1 | the unit in "Current [C]"
            seconds,Power [MW]\\n0,0\\n1,1 | the unit in "Power [MW]"
            Time,Power\\ns,MW\\n0,0\\n1,1 | the unit in "Power" with "MW" below it is not one of power
            Time,Current\\n[s],[C]\\n0,0\\n1,1 | the unit in "Current" with "[C]" below it is not one of current
            Time,Current [A]\\n[s],[mA]\\n0,0\\n1,1 | "Current [A]" with "[mA]" below it gives two units
            Time A [s],Time B [s],amps\\n0,0,0\\n1,1,1 | choose one with --time-column
            Time,amps\\n0:00:00,0\\n90,1 | lab.csv:3: "90" in column "Time" is not a time
            """)
    void whatIsUnclearIsRefused(String text, String complaint) {
        assertThatThrownBy(() -> profile(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
