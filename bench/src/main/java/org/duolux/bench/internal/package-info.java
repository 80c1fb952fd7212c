/** The entry to a rate-distortion run. */
@NullMarked
package org.duolux.bench.internal;

import org.jspecify.annotations.NullMarked;
