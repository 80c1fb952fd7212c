/** The syntax of the HDR data that travels with each picture. */
@NullMarked
package org.duolux.format.internal.payload;

import org.jspecify.annotations.NullMarked;
