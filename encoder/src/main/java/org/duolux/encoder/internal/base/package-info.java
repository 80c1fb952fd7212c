/** The base layer: a supplied grade, rounding, coding and decoding. */
@NullMarked
package org.duolux.encoder.internal.base;

import org.jspecify.annotations.NullMarked;
