/** The default mapping's curve, how it is placed on a master, and a colourist's adjustments to it. */
@NullMarked
package org.duolux.tone.internal.look;

import org.jspecify.annotations.NullMarked;
