/** Points measured elsewhere, read from CSV as spreadsheets save it. */
@NullMarked
package org.duolux.bench.internal.points;

import org.jspecify.annotations.NullMarked;
