/** The page that plays a file in a browser: as a folder for a static host, or served on this machine. */
@NullMarked
package org.duolux.jobs.internal.site;

import org.jspecify.annotations.NullMarked;
