/** Model predictive control: one problem, solved by any of the optimisers below, each of which is named for what it plans on. */
@NullMarked
package org.tickwatt.controllers.internal.mpc;

import org.jspecify.annotations.NullMarked;
