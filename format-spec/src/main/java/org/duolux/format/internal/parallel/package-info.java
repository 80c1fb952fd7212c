/** Threads, queues and pools. */
@NullMarked
package org.duolux.format.internal.parallel;

import org.jspecify.annotations.NullMarked;
