/** What a plug-in implements to decide a battery's hourly commitment. */
@NullMarked
package org.tickwatt.controllers;

import org.jspecify.annotations.NullMarked;
