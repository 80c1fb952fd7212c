/** The encoder's inner loops, each in a scalar version and a Vector API twin that gives the same bits. */
@NullMarked
package org.duolux.encoder.internal.kernel;

import org.jspecify.annotations.NullMarked;
