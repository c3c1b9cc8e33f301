/** Contract tests for plug-ins. Extend one in a JUnit 5 test class; the built-in types pass the same tests. */
@NullMarked
package org.tickwatt.testkit;

import org.jspecify.annotations.NullMarked;
