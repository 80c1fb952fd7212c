/** The default tone and gamut mapping, designed so that the predictor undoes it exactly. */
@NullMarked
package org.duolux.encoder.internal.tonemap;

import org.jspecify.annotations.NullMarked;
