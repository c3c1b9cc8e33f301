package org.tickwatt.actors;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random numbers that depend on a seed and a name, and on nothing else. */
public final class RandomStream implements RandomGenerator {
    private final SplittableRandom bits;
    private double spareGaussian = Double.NaN;

    private RandomStream(long state) {
        bits = new SplittableRandom(state);
    }

    /** Hashes the seed with the names, so that no two streams repeat each other, also across seeds. */
    public static RandomGenerator of(long seed, String... names) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(ByteBuffer.allocate(Long.BYTES).putLong(seed).array());
            for (String name : names) {
                digest.update(name.getBytes(StandardCharsets.UTF_8));
                digest.update((byte) 0);
            }
            return new RandomStream(ByteBuffer.wrap(digest.digest()).getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    @Override
    public long nextLong() {
        return bits.nextLong();
    }

    /** The polar method, since the JDK does not promise the same normal draws in every version. */
    @Override
    public double nextGaussian() {
        if (!Double.isNaN(spareGaussian)) {
            double spare = spareGaussian;
            spareGaussian = Double.NaN;
            return spare;
        }
        while (true) {
            double u = 2 * nextDouble() - 1;
            double v = 2 * nextDouble() - 1;
            double square = u * u + v * v;
            if (square > 0 && square < 1) {
                double scale = Math.sqrt(-2 * StrictMath.log(square) / square);
                spareGaussian = v * scale;
                return u * scale;
            }
        }
    }
}
