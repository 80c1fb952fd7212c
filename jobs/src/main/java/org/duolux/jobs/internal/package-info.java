/** What the command line runs besides the public jobs. */
@NullMarked
package org.duolux.jobs.internal;

import org.jspecify.annotations.NullMarked;
