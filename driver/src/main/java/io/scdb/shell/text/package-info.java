/** Reading text files in any encoding, and reading and writing the words of SQL. */
@NullMarked
package io.scdb.shell.text;

import org.jspecify.annotations.NullMarked;
