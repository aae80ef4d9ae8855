/** Analysis of an scdb database on Apache Spark. */
@NullMarked
package io.scdb.examples.spark;

import org.jspecify.annotations.NullMarked;
