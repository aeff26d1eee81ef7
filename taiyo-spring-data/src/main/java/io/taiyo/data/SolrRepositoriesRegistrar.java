package io.taiyo.data;

import java.lang.annotation.Annotation;
import org.springframework.data.repository.config.RepositoryBeanDefinitionRegistrarSupport;
import org.springframework.data.repository.config.RepositoryConfigurationExtension;

/** Registers the repositories that {@link EnableSolrRepositories} asks for. */
final class SolrRepositoriesRegistrar extends RepositoryBeanDefinitionRegistrarSupport {

    @Override
    protected Class<? extends Annotation> getAnnotation() {
        return EnableSolrRepositories.class;
    }

    @Override
    protected RepositoryConfigurationExtension getExtension() {
        return new SolrRepositoryConfigurationExtension();
    }
}
