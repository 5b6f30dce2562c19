//! The statements of a flowchart.

use super::chart::{Chart, direction};
use super::cursor::Cursor;
use super::link::Link;
use super::look::Look;
use super::{Kind, front_matter, kind, refusal, shape};
use crate::document::{Document, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::lines::is_blank;

/// Reads the flowchart that starts at `start` and ends with the text.
pub(super) fn read(text: &str, start: usize) -> Result<Document> {
    if let Some(Kind::Other(name)) = kind(&text[start..]) {
        return Err(refusal(name).or_at(start));
    }
    let mut parser = Parser {
        cursor: Cursor::new(&text[..start + text[start..].trim_end().len()], start),
        chart: Chart::default(),
        is_one_line: false,
        subgraphs: 0,
    };
    parser.header()?;
    loop {
        parser.cursor.skip_trivia();
        if parser.cursor.rest().is_empty() {
            return parser.chart.finish();
        }
        if !parser.cursor.take(";") {
            let start = parser.cursor.at;
            parser
                .statement()
                .and_then(|()| parser.chart.document.check_size())
                .map_err(|error| error.or_at(start))?;
        }
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    chart: Chart<'a>,
    /// Whether the chart has lost its line ends, so that spaces part its statements.
    is_one_line: bool,
    subgraphs: usize,
}

impl<'a> Parser<'a> {
    fn header(&mut self) -> Result<()> {
        let start = self.cursor;
        if let Some(title) = self.cursor.preamble().and_then(front_matter::title) {
            self.chart.document.graph_attributes.set(0, "label", Value::Text(&title));
            self.chart.document.graph_attributes.set(0, "labelloc", Value::Text("t"));
        }
        let preamble = &start.rest()[..self.cursor.at - start.at];
        if preamble.contains("%%{") || preamble.contains("config:") {
            self.chart.note(|| "skipped the chart's theme and settings".to_owned());
        }
        if !["flowchart-elk", "flowchart", "graph"].iter().any(|word| self.cursor.take(word)) {
            return Err(self.cursor.expected("a first line such as \"flowchart TD\""));
        }
        self.cursor.skip_spaces();
        let mut after = self.cursor;
        let stated = direction(after.take_while(char::is_alphanumeric));
        if stated.is_some() {
            self.cursor = after;
            self.cursor.skip_spaces();
        }
        self.chart.set_direction(stated.unwrap_or("down"));
        self.is_one_line = !self.cursor.is_at_end_of_statement();
        if self.is_one_line && stated.is_none() && !self.cursor.line().contains(['-', '=']) {
            return Err(self.cursor.expected("the direction TD, BT, LR or RL"));
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        let start = self.cursor;
        let keyword = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        let is_whole =
            self.cursor.is_at_end_of_statement() || self.cursor.rest().starts_with(is_blank);
        self.cursor.skip_spaces();
        // `class --> b` names a vertex.
        let starts_link = ["--", "==", "-.", "~~~", "<-", "<=", "&"]
            .iter()
            .any(|link| self.cursor.rest().starts_with(link));
        let has_more = !self.cursor.is_at_end_of_statement();
        match keyword {
            "accTitle" | "accDescr" if self.cursor.rest().starts_with([':', '{']) => {
                self.description(keyword)
            }
            _ if !is_whole || starts_link => return self.links(start),
            "subgraph" => self.subgraph(start.at)?,
            "end" if self.chart.close_subgraph() => {}
            "end" => return Err(Error::new("this \"end\" closes no subgraph")),
            "direction" if has_more => {
                let word = self.word();
                let unknown = || Error::new(format!("{} is not TD, BT, LR or RL", quoted(word)));
                self.chart.set_direction(direction(word).ok_or_else(unknown)?);
            }
            "classDef" | "class" | "style" | "linkStyle" if has_more => self.styling(keyword)?,
            "click" if has_more => self.click(),
            _ => return self.links(start),
        }
        self.end_of_statement()
    }

    fn end_of_statement(&mut self) -> Result<()> {
        self.cursor.skip_spaces();
        if self.is_one_line || self.cursor.is_at_end_of_statement() {
            return Ok(());
        }
        Err(self.cursor.expected("a link such as \"-->\" or the end of the line"))
    }

    fn word(&mut self) -> &'a str {
        self.cursor.skip_spaces();
        self.cursor.take_while(|c| !is_blank(c) && c != ';')
    }

    /// `a`, `a,b` or `a, b`.
    fn names(&mut self) -> impl Iterator<Item = &'a str> + use<'a> {
        let start = self.cursor;
        while self.word().ends_with(',') {}
        start.rest()[..self.cursor.at - start.at]
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty())
    }

    fn description(&mut self, keyword: &str) {
        let text = if self.cursor.take("{") {
            let text = self.cursor.take_while(|c| c != '}');
            self.cursor.take("}");
            text
        } else {
            &self.cursor.advance(self.cursor.line().len())[1..]
        };
        let name = if keyword == "accTitle" { "name" } else { "description" };
        self.chart.document.graph_attributes.set(0, name, Value::Text(text.trim()));
    }

    /// `subgraph id`, `subgraph id [Title]` or `subgraph A title`.
    fn subgraph(&mut self, offset: usize) -> Result<()> {
        let is_one_line = self.is_one_line;
        let is_end = |c: char| "[;\n\r".contains(c) || (is_one_line && is_blank(c));
        let name =
            self.cursor.take_quoted().unwrap_or_else(|| self.cursor.take_while(|c| !is_end(c)));
        let name = name.split("%%").next().unwrap_or(name).trim_matches(is_blank);
        let (name, class) = name.split_once(":::").unwrap_or((name, ""));
        let title = shape::take(&mut self.cursor)?.map(|(_, title)| title);
        // As in Mermaid, a title with spaces is no id, so two subgraphs may share one.
        let is_taken =
            title.is_none() && name.contains(' ') && self.chart.document.find(name).is_some();
        let numbered = format!("subGraph{}", self.subgraphs);
        self.subgraphs += 1;
        let id = if name.is_empty() || is_taken { &numbered } else { name };
        let node = self.chart.open_subgraph(id, title.unwrap_or(name), offset)?;
        self.chart.memberships.push((node, class));
        self.class_suffix(node);
        Ok(())
    }

    fn styling(&mut self, keyword: &str) -> Result<()> {
        let names = self.names();
        let argument = if self.is_one_line { self.word() } else { self.cursor.take_statement() };
        let chart = &mut self.chart;
        if keyword == "class" {
            let classes: Vec<&str> = argument.split([',', ' ']).take(limits::DEFAULTS).collect();
            for name in names {
                let (list, member) = match (chart.link_ids.get(name), chart.document.find(name)) {
                    (Some(&edge), _) => (&mut chart.link_memberships, edge),
                    (None, Some(node)) => (&mut chart.memberships, node),
                    (None, None) => continue,
                };
                list.extend(classes.iter().map(|&class| (member, class)));
                limits::check_counts(0, 0, list.len(), 0)?;
            }
            return Ok(());
        }
        let look = Look::parse(argument, |name| {
            chart.note(|| format!("the style {} is not shown", quoted(name)))
        });
        for name in names {
            let older = match keyword {
                "classDef" => chart.classes.entry(name).or_default(),
                "style" => match chart.link_ids.get(name) {
                    Some(&edge) => chart.link_styles.entry(edge).or_default(),
                    None => {
                        chart.styles.entry(chart.document.intern(Value::Text(name))).or_default()
                    }
                },
                _ if name == "default" => chart.default_link_style.get_or_insert_default(),
                _ => {
                    let unknown =
                        |_| Error::new(format!("{} is not the number of a link", quoted(name)));
                    chart.link_styles.entry(name.parse().map_err(unknown)?).or_default()
                }
            };
            *older = look.over(*older);
            if chart.classes.len() + chart.styles.len() + chart.link_styles.len() > limits::STYLES {
                return Err(Error::new(format!(
                    "the chart has more than the limit of {} styles",
                    limits::STYLES
                )));
            }
        }
        Ok(())
    }

    /// `click a "address" "tooltip" _blank`, perhaps with `href`, or with a function in place of the address.
    fn click(&mut self) {
        let (ids, rest) = (self.names(), self.cursor.take_statement());
        let is_link = rest.starts_with('"') || rest.starts_with("href");
        let names: &[&str] = if is_link { &["href", "tooltip"] } else { &["tooltip"] };
        let window =
            rest.rsplit('"').next().map(str::trim).filter(|word| is_link && word.starts_with('_'));
        for (count, id) in ids.enumerate() {
            // Each gets a copy of the address.
            let Some(node) = self.chart.document.find(id).filter(|_| count < limits::DEFAULTS)
            else {
                self.chart.note(|| format!("skipped the \"click\" for {}", quoted(id)));
                continue;
            };
            for (name, text) in names.iter().zip(rest.split('"').skip(1).step_by(2)) {
                self.chart.document.node_attributes.set(node, name, Value::Text(text));
            }
            if let Some(window) = window {
                self.chart.document.node_attributes.set(node, "target", Value::Text(window));
            }
        }
        if !is_link {
            self.chart.note(|| "skipped the functions that \"click\" calls".to_owned());
        }
    }

    /// `a & b --> c -.-> d`, or just `a`.
    fn links(&mut self, start: Cursor<'a>) -> Result<()> {
        self.cursor = start;
        let id = self.id();
        if self.chart.link_ids.contains_key(id) && self.cursor.take("@{") {
            self.chart.note(|| "skipped the animations and curves of links".to_owned());
            return shape::take_properties(&mut self.cursor, |_, _| {});
        }
        self.cursor = start;
        let mut sources = self.nodes()?;
        while let Some(link) = self.link()? {
            self.cursor.skip_trivia();
            let targets = self.nodes()?;
            let edges = self
                .chart
                .document
                .edge_count()
                .saturating_add(sources.len().saturating_mul(targets.len()));
            if edges > limits::UNBACKED_EDGES + self.cursor.at {
                let limit = limits::UNBACKED_EDGES;
                return Err(Error::new(format!(
                    "the links with \"&\" expand past the limit of {limit} edges"
                )));
            }
            self.chart.link(&sources, &link, &targets)?;
            sources = targets;
        }
        self.end_of_statement()
    }

    /// The next link, which may stand on the next line and have an id, as in `e1@-->`.
    fn link(&mut self) -> Result<Option<Link<'a>>> {
        let before = self.cursor;
        self.cursor.skip_trivia();
        let start = self.cursor;
        let id = self.cursor.take_while(|c| c.is_alphanumeric() || c == '_');
        let has_id = self.cursor.take("@");
        if !has_id {
            self.cursor = start;
        }
        // At the start of a line, `x-->y` starts with a vertex.
        let is_vertex = !has_id
            && !id.is_empty()
            && before.rest()[..start.at - before.at].contains(['\n', '\r']);
        let link = if is_vertex { None } else { Link::take(&mut self.cursor)? };
        if link.is_none() {
            self.cursor = before;
        } else if has_id {
            self.chart.link_ids.insert(id, self.chart.document.edge_count());
        }
        Ok(link)
    }

    fn nodes(&mut self) -> Result<Vec<usize>> {
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.node()?);
            limits::check_fields(nodes.len())?;
            self.cursor.skip_spaces();
            if !self.cursor.take("&") {
                return Ok(nodes);
            }
            self.cursor.skip_trivia();
        }
    }

    fn id(&mut self) -> &'a str {
        let rest = self.cursor.rest();
        let is_plain = |c: char| {
            !is_blank(c) && (!c.is_ascii() || c.is_alphanumeric() || "_!#$'*+/\\?,`".contains(c))
        };
        let is_end = |&(at, c): &(usize, char)| match (c, rest[at + c.len_utf8()..].chars().next())
        {
            ('-' | '&' | ':' | '%' | '=', next) => at == 0 || !next.is_some_and(is_plain),
            ('.', next) => next == Some('-'),
            _ => !is_plain(c),
        };
        self.cursor.advance(rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at))
    }

    fn node(&mut self) -> Result<usize> {
        let id = self.cursor.take_quoted().unwrap_or_else(|| self.id());
        if id.is_empty() {
            return Err(self.cursor.expected("the id of a vertex"));
        }
        let node = self.chart.mention(id)?;
        self.class_suffix(node);
        if let Some((shape, text)) = shape::take(&mut self.cursor)? {
            self.chart.shapes.insert(node, shape);
            self.chart.set_label(node, text);
        }
        self.class_suffix(node);
        if self.cursor.take("@{") {
            let chart = &mut self.chart;
            shape::take_properties(&mut self.cursor, |name, value| {
                match (name, shape::named(value)) {
                    ("label", _) => chart.set_label(node, value),
                    ("shape", Some(shape)) => chart.shapes.extend([(node, shape)]),
                    ("shape", None) => {
                        chart.note(|| format!("the shape {} is drawn as a box", quoted(value)))
                    }
                    _ => chart.note(|| format!("a vertex's {} is not shown", quoted(name))),
                }
            })?;
            self.class_suffix(node);
        }
        Ok(node)
    }

    /// `:::name`
    fn class_suffix(&mut self, node: usize) {
        while self.cursor.take(":::") {
            let class = self.id();
            self.chart.memberships.push((node, class));
        }
    }
}
