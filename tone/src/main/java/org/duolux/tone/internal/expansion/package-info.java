/** Expansion: guessing HDR video from SDR video alone. */
@NullMarked
package org.duolux.tone.internal.expansion;

import org.jspecify.annotations.NullMarked;
