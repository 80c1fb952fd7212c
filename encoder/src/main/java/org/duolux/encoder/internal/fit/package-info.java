/** Prediction, and fitting its model to a base that we did not make. */
@NullMarked
package org.duolux.encoder.internal.fit;

import org.jspecify.annotations.NullMarked;
