package org.tickwatt.system;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.tickwatt.testing.Needs;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What the build files say. */
final class Modules {
    private Modules() {}

    /** The folders of the published artifacts; the parent's is the empty name. */
    static List<String> all() {
        return Stream.concat(Stream.of(""), select("", "/project/modules/module[. != 'src-test']").stream())
                .toList();
    }

    /** The artifacts that a module passes on to whoever depends on it. */
    static List<String> requirements(String module) {
        return select(module, "/project/dependencies/dependency[not(optional='true' or scope='test')]/artifactId");
    }

    private static List<String> select(String module, String path) {
        try {
            Document pom = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(Needs.ROOT.resolve(module).resolve("pom.xml").toFile());
            NodeList nodes =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (IOException | ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new IllegalStateException(e);
        }
    }
}
