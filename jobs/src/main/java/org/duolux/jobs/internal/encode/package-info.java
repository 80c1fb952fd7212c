/** Runs an encode: its passes, its chunks, and resuming. */
@NullMarked
package org.duolux.jobs.internal.encode;

import org.jspecify.annotations.NullMarked;
