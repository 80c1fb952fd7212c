/** Expansion: guessing HDR video from SDR video alone. */
@NullMarked
package org.duolux.encoder.internal.expand;

import org.jspecify.annotations.NullMarked;
