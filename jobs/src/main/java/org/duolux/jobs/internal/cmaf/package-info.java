/** The boxes of CMAF (ISO/IEC 23000-19): a header for each track, and the fragments that follow it. */
@NullMarked
package org.duolux.jobs.internal.cmaf;

import org.jspecify.annotations.NullMarked;
