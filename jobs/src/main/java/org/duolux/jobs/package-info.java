/** Whole tasks on files. Each job is an immutable value that says everything about its task. */
@NullMarked
package org.duolux.jobs;

import org.jspecify.annotations.NullMarked;
