package org.tickwatt.market.protocol;

/**
 * The span of time for which a product is awarded at once.
 *
 * @param index from 0, the block that holds the start of the run
 */
public record Block(Product product, int index, long startMicros, long endMicros) {
    /** Whether this time lies in it. */
    public boolean contains(long micros) {
        return micros >= startMicros && micros < endMicros;
    }

    /** Blocks are looked up all the time, and the record's own hash would go through all of the product's terms. */
    @Override
    public int hashCode() {
        return 31 * index + product.index();
    }
}
