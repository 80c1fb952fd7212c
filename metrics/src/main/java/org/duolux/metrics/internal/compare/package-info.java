/** The work of {@code duolux compare}: two inputs read in step, limits on their scores, and reports. */
@NullMarked
package org.duolux.metrics.internal.compare;

import org.jspecify.annotations.NullMarked;
