package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Fixtures;

/** Cyclers' layouts, units and signs. Each file rests, discharges at 2 A until 90 s, and charges at 1 A until 180 s. */
class CyclerExportsTest {
    @TempDir
    Path folder;

    /** In the text, ¶ ends a line and → is a tab. */
    private Profile read(String text, String settings) throws IOException {
        Files.writeString(folder.resolve("lab.txt"), text.replace('¶', '\n').replace('→', '\t'));
        return read(settings);
    }

    private Profile read(String settings) {
        return Fixtures.read(folder, "path = lab.txt\n" + Objects.requireNonNullElse(settings, ""), Profile::read);
    }

    private static void assertIsTheTest(Profile profile) {
        assertThat(profile.rows().stream()
                        .flatMap(row -> Stream.of(row.seconds(), row.demand(), row.volts()))
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {0, 0, 3.8, 90, -2, 3.7, 180, 1, 3.85}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_min_total,current_mA_avg,voltage_mV_avg¶0,0,3800¶1.5,-2000,3700¶3,1000,3850",
                "time_us,current_uA,U¶0,0,3.8¶9e7,-2e6,3.7¶1.8e8,1e6,3.85",
                "Time in minutes,I/µA,Ewe/V¶0,0,3.8¶1.5,-2e6,3.7¶3,1e6,3.85",
                "timeMs,CurrentmA,Voltage (V) avg¶0,0,3.8¶90000,-2000,3.7¶180000,1000,3.85",
                "Time,Current A (mA),Voltage¶0,0,3.8¶90,-2000,3.7¶180,1000,3.85",
                "Time [s],I[A],U[V]¶s,-,V¶0,0,3.8¶90,-2,3.7¶180,1,3.85",
                "t,I,U,T,p¶min,μA,mV,°C,mbar¶0,0,3800,25,1¶1.5,-2e6,3700,25,1¶3,1e6,3850,25,1",
                "Test Time,Amps,Volts,Amp-hours,Watt-hours¶0:00:00,0,3.8,0,0¶0:01:30,-2,3.7,1,1¶0:03:00,1,3.85,2,2",
                "Time,Total Time,Step Type,Current(A),Voltage(V)¶0:00:00,0:00:00,Rest,0,3.8¶0:01:30,0:01:30,CC DChg,2,3.7¶"
                        + "0:01:30,0:03:00,CCCV_Chg,1,3.85",
                "seconds,amps,volts,direction¶0,0,3.8,0¶90,2,3.7,-1¶180,1,3.85,1",
                "s,Current,Voltage,Mode,Cell A,Anode potential [V]¶0,0,3.8,C,1,0¶90,-2,3.7,C,1,0¶180,1,3.85,C,1,0",
                "time_s,current_m_a,U_V¶0,0,3.8¶90,-2000,3.7¶180,1000,3.85",
                "seconds,amps,volts,MD¶0,0,3.8,R¶90,2,3.7,D¶180,-1,3.85,C",
                "time/s→step time/s→Ecell/V→<I>/mA¶30/04/2024 23:59:00.000→0→3,8→0¶01/05/2024 00:00:30.000→90→3,7→-2000¶"
                        + "01/05/2024 00:02:00.000→90→3,85→1000",
                // Arbin
                "Data Point,Date Time,Test Time (s),Step Time (s),Current (A),Voltage (V),Power (W),mAh/g,dV/dt (V/s),"
                        + "Aux_Voltage_1 (V),Aux_dT/dt_1 (C/s),ACR (Ohm)¶1,→03/04/2024 08:00:00.125,0,0,0,3.8,0,0,0,1,0,¶"
                        + "2,→03/04/2024 08:01:30.125,90,90,-2,3.7,-7,0,0,1,0,¶3,→03/04/2024 08:03:00.125,180,90,1,3.85,4,0,0,1,0,",
                "Data_Point,Test_Time,DateTime,Step_Time,Current,Voltage,dV/dt¶0,0,1500000000,0,0,3.8,0¶"
                        + "1,90,1500000090,90,-2,3.7,0¶2,180,1500000180,90,1,3.85,0",
                // Maccor
                "Today's Date→03/05/2024 1:00:00 PM¶¶Date of Test:→03/04/2024 8:00:00 AM¶¶"
                        + "Rec#→Cyc#→TestTime→StepTime→mAmp-hr→mAmps→Volts→State→DPt Time¶"
                        + "1→0→  0d 00:00:00.00→  0d 00:00:00.00→0→0→3.8→R→03/04/2024 8:00:00 AM¶"
                        + "2→0→  0d 00:01:30.00→  0d 00:01:30.00→50→2000→3.7→D→03/04/2024 8:01:30 AM¶"
                        + "3→0→  0d 00:03:00.00→  0d 00:01:30.00→25→1000→3.85→C→03/04/2024 8:03:00 AM",
                "Today's Date 03/05/2024→Date of Test:→03/04/2024→Filename:→a.001→Procedure:→b.000→Comment:→c¶"
                        + "Rec#→Test (Min)→Step (Min)→Amps→Volts→State¶1→0→0→0→3.8→R¶2→1.5→1.5→2→3.7→D¶3→3→1.5→1→3.85→C",
                "Rec,TestTime,Amps,Volts,MD,DPT Time¶1,0,0,3.8,R,04-Mar-24 3:56:00 PM¶2,1.5,2,3.7,D,04-Mar-24 3:57:30 PM¶"
                        + "3,3,1,3.85,C,04-Mar-24 3:59:00 PM"
            })
    void layoutsAndUnits(String text) throws IOException {
        assertIsTheTest(read(text, ""));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 25, 40, 300})
    void bioLogicWithAnyLengthOfSettings(int pairs) throws IOException {
        String text = "EC-Lab ASCII FILE\nComments : \"7 mm; dry\n"
                + "\tEcell min = 2,50 V\nlim1_value      1,500      4,200\n".repeat(pairs)
                + "\nmode\tox/red\tNs\tI Range\ttime/s\tcontrol/V/mA\tEcell/V\tI/mA\tdq/mA.h\tcontrol/mA\tP/W\tT/°C\t\n"
                + "3\t0\t0\t40\t0,0E+000\t0\t3,8000E+000\t0,0E+000\t0\t0\t0\t25\n"
                + "1\t0\t1\t40\t9,0E+001\t0\t3,7000E+000\t-2,0E+003\t0\t0\t0\t25\n"
                + "1\t1\t2\t40\t1,8E+002\t0\t3,8500E+000\t1,0E+003\t0\t0\t0\t25\n";
        Files.writeString(folder.resolve("lab.txt"), text, Charset.forName("windows-1252"));
        assertIsTheTest(read(""));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 40, 3000})
    void novonixWithItsProtocolAsJson(int steps) throws IOException {
        String text = "[Summary]¶Mass (g): 1.000¶Started: 2024-03-04 08:00:00¶[End Summary]¶[Protocol]¶{\"Steps\":["
                + "{\"Type\":3,\"Until\":\"step time\",\"Limits\":[4.5,2.3]},".repeat(steps)
                + "null]}¶[End Protocol]¶[Data]¶"
                + "Date and Time,Step Type,Run Time (h),Step Time (h),Current (A),Potential (V),dVdt (V/h),dIdt (A/h)¶"
                + "2024-03-04 08:00:00,0,0,0,0,3.8,0,0¶2024-03-04 08:01:30,2,0.025,0.025,-2,3.7,0,0¶"
                + "2024-03-04 08:03:00,1,0.05,0.025,1,3.85,0,0¶";
        assertIsTheTest(read(text, ""));
        assertThatThrownBy(() -> read(text + "2024-03-04 08:04:00,1,0.06,0,x,3.9,0,0", ""))
                .hasMessageContaining("lab.txt:13: \"x\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s,A,V¶0,0,3.8¶90,2,3.7¶180,-1,3.85 | | --positive discharge | positive = discharge
            s,A,V¶0,0,3.8¶90,-2,3.7¶180,1,3.85 | positive = discharge | --positive charge | positive = charge
            s,A,V,x¶0,0,3.8,R¶90,2,3.7,D¶180,1,3.85,C | | --direction-column | direction-column = x
            s,A,V,State¶0,0,3.8,C¶90,-2,3.7,C¶180,1,3.85,C | | --direction-column none | direction-column = none
            Time,Clock,A,V¶0,0,0,3.8¶90,90,-2,3.7¶10,180,1,3.85 | | --time-column | time-column = Clock
            """)
    void eachCureGivesTheTest(String text, String settings, String offer, String cure) throws IOException {
        assertThatThrownBy(() -> read(text, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(offer);
        assertIsTheTest(read(cure));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s,current_C¶0,0¶1,1 | is not one of current
            s,Current C-rate¶0,0¶1,1 | is not one of current
            s,current_Ah¶0,0¶1,1 | is not one of current
            s,Current (mA/cm2)¶0,0¶1,1 | is not one of current
            s,current_mA_cm2¶0,0¶1,1 | is not one of current
            s,Current [A.m-2]¶0,0¶1,1 | is not one of current
            s,Current [10 mA]¶0,0¶1,1 | is not one of current
            s,Current/\uFFFDA¶0,0¶1,1 | is not one of current
            s,power_MW_avg¶0,0¶1,1 | is not one of power
            Amp-hours,Amps¶0,0¶1,1 | has no column of seconds
            s,Discharge current (A)¶0,0¶1,1 | --positive discharge
            s,Charge current (A),Discharge current (A)¶0,0,0¶1,1,0 | join them in one column
            s,Current (A; discharge positive)¶0,-1¶1,1 | --positive discharge
            s,A,State¶0,0,R¶1,1,D¶2,1,P | lab.txt:4: the current has no sign, and "State"
            s,A,V¶0,2,3.8¶90,2,3.78¶180,2,3.76 | --positive discharge
            """)
    void whatWouldBeMisreadIsRefused(String text, String complaint) {
        assertThatThrownBy(() -> read(text, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    /** Relaxation under a weaker current, a held voltage, braking within a discharge, and a dropout. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "s,A,V¶0,-9,3.3¶9,-1,3.6¶90,-1,3.7¶900,-1,3.75",
                "s,A,V¶0,2,4.2¶9,1,4.199¶90,0.5,4.2¶900,0,4.1",
                "s,A,V,State¶0,0,3.8,R¶9,-3,3.6,D¶18,1,3.85,D",
                "s,A,V¶0,0,3.6¶9,1,3.7¶18,1,0¶27,1,3.75"
            })
    void aVoltageMayRelax(String text) throws IOException {
        assertThat(read(text, "").rows().stream().map(Profile.Row::demand))
                .containsExactlyElementsOf(Arrays.stream(text.split("¶"))
                        .skip(1)
                        .map(row -> Double.valueOf(row.split(",", -1)[1]))
                        .toList());
    }

    @Test
    void noiseOnAPlateauIsNoConflict() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("s,A,V");
        for (int second = 0; second < 2000; second++) {
            text.append('¶').append(second).append(",1,").append(3.3 + 0.008 * random.nextGaussian());
        }
        assertThat(read(text.toString(), "").rows()).hasSize(2000);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-04, 2024-04-04, 31", "03/04/2024, 04/04/2024, 1", "04/03/2024, 04/04/2024, 1"})
    void dayAndMonthAreInDoubtOnlyWhereTheYearComesLast(String from, String to, int days) throws IOException {
        Profile profile = read("Date Time,Current (A)¶" + from + " 08:00:00,0¶" + to + " 08:00:00,0", "");
        assertThat(profile.rows().get(1).seconds()).isEqualTo(days * 86_400.0);
    }
}
