/** The {@code encode} command as a Spark job. */
@NullMarked
package org.duolux.cluster.internal;

import org.jspecify.annotations.NullMarked;
