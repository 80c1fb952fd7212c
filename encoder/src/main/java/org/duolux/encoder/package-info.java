/** Writes Duolux files: {@link org.duolux.encoder.HdrWriter} and its settings. */
@NullMarked
package org.duolux.encoder;

import org.jspecify.annotations.NullMarked;
