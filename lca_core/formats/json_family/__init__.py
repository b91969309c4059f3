"""JSON formats: node-link graphs, HIF and XGI."""
