/** Reads settings and data files, and talks to users' programs. Other modules use only this package, not those below it. */
@NullMarked
package org.tickwatt.inputs.internal;

import org.jspecify.annotations.NullMarked;
