package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.market.Award;
import org.tickwatt.market.Reserve;

/** What a resource won at one gate. */
public record Awards(List<BlockAward> blocks) {
    /** A disqualified resource that has a reserve all the same is being tested, and is not paid. */
    public record BlockAward(int block, Reserve reserve, Award.Basis basis) {}
}
