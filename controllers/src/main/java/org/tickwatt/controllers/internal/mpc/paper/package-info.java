/** Optimises on the paper's cell in the paper's market, whose equations allow exact derivatives. It knows no other rule. */
@NullMarked
package org.tickwatt.controllers.internal.mpc.paper;

import org.jspecify.annotations.NullMarked;
