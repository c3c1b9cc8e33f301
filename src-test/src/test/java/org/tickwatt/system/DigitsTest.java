package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.Digits;

class DigitsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 10})
    void theQuickWriterAgreesWithExactArithmetic(int digits) {
        SplittableRandom random = new SplittableRandom(digits);
        DoubleStream hard = IntStream.range(-13, 18)
                .mapToObj(exponent -> DoubleStream.of(
                        Double.parseDouble("1e" + exponent),
                        Math.scalb(1.0, 3 * exponent),
                        Double.parseDouble("0." + "9".repeat(digits) + "5e" + exponent),
                        Double.parseDouble("0." + "2".repeat(digits) + "5e" + exponent),
                        random.nextInt(2000) * Math.pow(10, exponent)))
                .flatMapToDouble(values -> values)
                .flatMap(value -> DoubleStream.of(Math.nextDown(value), value, Math.nextUp(value)));
        DoubleStream any = random.doubles(Integer.getInteger("fuzz.tries", 20_000), -12, 17)
                .map(exponent -> Math.pow(10, exponent));

        assertThat(DoubleStream.concat(hard, any)
                        .flatMap(value -> DoubleStream.of(value, -value))
                        .filter(value -> !Digits.plain(value, digits)
                                .equals(Digits.rounded(value, digits).toPlainString())))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2016-02-29T23:00:00Z", "1653-02-10T06:05:00Z", "2326-12-31T00:00:30Z"})
    void aTimeIsWrittenAsAnInstantWouldBe(String text) {
        assertThat(CsvFile.Column.<String>time("time", Instant::parse).cell().apply(text))
                .isEqualTo(text);
    }
}
