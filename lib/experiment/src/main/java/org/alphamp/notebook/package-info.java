/**
 * Tables, charts and progress bars in a Jupyter notebook, on the JJava or the IJava kernel. Start
 * from {@link org.alphamp.notebook.Notebook#install()}.
 */
package org.alphamp.notebook;
