package io.taiyo.data;

import io.taiyo.SolrTemplate;
import io.taiyo.update.Commit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;
import org.springframework.format.datetime.standard.DurationFormatterUtils;
import org.springframework.util.Assert;

/**
 * The bean behind one repository.
 *
 * @param <R> the repository
 * @param <T> the type of its documents
 * @param <ID> the type of their unique key
 */
public class SolrRepositoryFactoryBean<R extends Repository<T, ID>, T, ID>
        extends RepositoryFactoryBeanSupport<R, T, ID> {

    private static final String COMMIT = "taiyo.solr.repositories.commit";

    private @Nullable SolrTemplate solr;
    private @Nullable String commit;
    private String configuredCommit = "soft";

    /** Creates the bean for an interface. */
    public SolrRepositoryFactoryBean(Class<? extends R> repositoryInterface) {
        super(repositoryInterface);
    }

    /** Sets the template. */
    public void setSolrTemplate(SolrTemplate solr) {
        this.solr = solr;
    }

    /** Sets when searches see a write, as {@link EnableSolrRepositories#commit()} does. */
    public void setCommit(String commit) {
        this.commit = commit;
    }

    @Override
    public void setEnvironment(Environment environment) {
        super.setEnvironment(environment);
        configuredCommit = environment.getProperty(COMMIT, configuredCommit);
    }

    @Override
    protected RepositoryFactorySupport createRepositoryFactory() {
        Assert.state(solr != null, "A Solr repository needs a SolrTemplate");
        var factory = new SolrRepositoryFactory(solr, parse(commit != null ? commit : configuredCommit));
        setMappingContext(factory.entities);
        return factory;
    }

    private static Commit parse(String policy) {
        try {
            return switch (policy.strip().toLowerCase(Locale.ROOT)) {
                case "soft" -> Commit.soft();
                case "hard" -> Commit.hard();
                case "none" -> Commit.none();
                default -> Commit.within(DurationFormatterUtils.detectAndParse(policy.strip()));
            };
        } catch (IllegalArgumentException ex) {
            throw new IllegalArgumentException(
                    "The commit of repositories (" + COMMIT + ") must be soft, hard, none, or a time such as 1s, "
                            + "but is '" + policy + "'",
                    ex);
        }
    }
}
