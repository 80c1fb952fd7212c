/** Luma scales, transfer functions and colour matrices. */
@NullMarked
package org.duolux.format.internal.colour;

import org.jspecify.annotations.NullMarked;
