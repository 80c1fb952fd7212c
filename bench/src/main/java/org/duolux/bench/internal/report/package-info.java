/** The files that a rate-distortion run leaves: a table of its points, and a page with plots and maps. */
@NullMarked
package org.duolux.bench.internal.report;

import org.jspecify.annotations.NullMarked;
