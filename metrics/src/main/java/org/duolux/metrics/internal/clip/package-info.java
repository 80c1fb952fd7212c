/** Compares two clips frame by frame with any set of metrics, and pools the scores. */
@NullMarked
package org.duolux.metrics.internal.clip;

import org.jspecify.annotations.NullMarked;
