/** Speed benchmarks. docs/bench.md says how to run them. */
@NullMarked
package org.duolux.bench.internal.jmh;

import org.jspecify.annotations.NullMarked;
