/** Writes coded video again without decoding it: joining files, and stripping them. */
@NullMarked
package org.duolux.jobs.internal.join;

import org.jspecify.annotations.NullMarked;
