/** Brightness Coherency (Boitard 2014): a second pass over any operator that keeps a shot's relative brightness. */
@NullMarked
package org.duolux.tone.internal.coherency;

import org.jspecify.annotations.NullMarked;
