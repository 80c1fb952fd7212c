/** Sets an operator to work on a master, and writes plain SDR. */
@NullMarked
package org.duolux.jobs.internal.tonemap;

import org.jspecify.annotations.NullMarked;
