/** The correction layer: repair of ringing around light sources, and the error bound. */
@NullMarked
package org.duolux.encoder.internal.correction;

import org.jspecify.annotations.NullMarked;
