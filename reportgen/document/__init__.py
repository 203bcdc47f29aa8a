"""Tables, figures and prose as HTML, PDF, Word and Excel."""
