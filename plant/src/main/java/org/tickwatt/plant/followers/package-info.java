/**
 * Code of one's own that acts at every step: a {@link org.tickwatt.plant.followers.Follower} between a battery and its orders, or a
 * {@link org.tickwatt.plant.followers.Split} over an aggregator's members. Powers are positive to charge.
 */
@NullMarked
package org.tickwatt.plant.followers;

import org.jspecify.annotations.NullMarked;
