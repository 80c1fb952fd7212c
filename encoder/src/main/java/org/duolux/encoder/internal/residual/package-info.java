/** The residual layer: where it is needed, its quantizer and its coding. */
@NullMarked
package org.duolux.encoder.internal.residual;

import org.jspecify.annotations.NullMarked;
