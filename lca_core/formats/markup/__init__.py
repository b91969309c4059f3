"""Graph description languages: GraphML, GEXF, GML, DOT and Pajek."""
