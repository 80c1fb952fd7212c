/** Runs of frames that can be read again and again, since a bench and its rivals make many passes. */
@NullMarked
package org.duolux.bench.internal.clip;

import org.jspecify.annotations.NullMarked;
