package org.tickwatt.market.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.market.protocol.Bulletin;

class ExcerptsTest {
    @Test
    void anExcerptIsTheSameWhateverCameBefore() {
        SplittableRandom random = new SplittableRandom(1);
        Excerpts<Integer> excerpts = new Excerpts<>(index -> index * index);
        for (int i = 0; i < 1000; i++) {
            int first = random.nextInt(6);
            int end = random.nextInt(8);
            assertThat(excerpts.of(first, end))
                    .isEqualTo(new Bulletin.Recent<>(
                            first,
                            IntStream.range(first, end)
                                    .mapToObj(index -> index * index)
                                    .toList()));
        }
    }
}
