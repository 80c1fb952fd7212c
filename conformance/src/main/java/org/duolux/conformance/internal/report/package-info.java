/** The outcome of each case, as a table and as files. */
@NullMarked
package org.duolux.conformance.internal.report;

import org.jspecify.annotations.NullMarked;
